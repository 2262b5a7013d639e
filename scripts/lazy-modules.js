// Makes the command load these modules when one of their members is first read, which saves it over 10 ms.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

// Only XML outputs need xmlbuilder2. The last two are its own, for work that trpi never asks of it.
const LAZY =
  /^(?:node:(?:child_process|crypto|fs\/promises|net|tty|zlib)|xmlbuilder2|js-yaml|@oozcitak\/url\/lib\/URLAlgorithm)$/;
const namespace = 'lazy';

export const lazyModules = {
  name: namespace,
  setup({ onResolve, onLoad }) {
    onResolve({ filter: LAZY }, ({ path, namespace: from, importer }) =>
      from === namespace ? undefined : { path, namespace, pluginData: importer },
    );
    onLoad({ filter: LAZY, namespace }, ({ path, pluginData: importer }) => {
      const members = Object.keys(createRequire(importer)(path));
      const getters = members.map((member) => `get ${member}() { return require('${path}').${member}; }`);
      return { contents: `module.exports = { ${getters.join(', ')} };`, resolveDir: dirname(importer) };
    });
  },
};
