// The page and its charts name their colours in one place. tokens.css holds the light and the dark shades.
export { COLOURS, routeColour, routeTextColour } from '../../figures/kit/colours';
