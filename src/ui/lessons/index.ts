import { page } from '../state';
import { Lessons } from './lessons';

export const lessons = new Lessons(page);
