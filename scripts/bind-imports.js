const SOURCE = /\/(src|workers)\/.*(?<!\.svelte)\.ts$/;
const NAMED_IMPORT = /^import (\{[^}]*\}) from ("\.[^"]*");/gm;

/**
 * Vitest reads an imported name through a getter at each use, which slows the solver's inner loops. This reads it once.
 * That is sound as the sources have no cycles, and export no variable that changes.
 * @type {import('vite').Plugin}
 */
export const bindImports = {
  name: 'bind-imports',
  enforce: 'post',
  transform: {
    filter: { id: { include: SOURCE, exclude: /node_modules/ } },
    handler: (code) => ({
      code: code.replace(
        NAMED_IMPORT,
        (_, names, path, at) =>
          `import * as module$${at} from ${path}; const ${names.replaceAll(' as ', ': ')} = module$${at};`,
      ),
      // Every line stays where it was.
      map: null,
    }),
  },
};
