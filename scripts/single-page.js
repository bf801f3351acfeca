import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

/** From the files of the terminal page's build, one HTML file that talks to ttyd. */
export function singlePage(files) {
  const contentOf = (extension) => {
    const [file, ...others] = files.filter(({ fileName }) => fileName.endsWith(extension));
    if (others.length > 0) throw new Error(`The terminal page must build into one ${extension} file.`);
    return String(file.code ?? file.source);
  };
  // An HTML parser acts on these even inside a script's strings.
  let script = contentOf('.js').replace(/<(?=\/script|!--)/gi, '\\x3c');
  for (const { fileName, source } of files.filter(({ fileName }) => fileName.endsWith('.gz'))) {
    const address = `data:application/gzip;base64,${Buffer.from(source).toString('base64')}`;
    script = script.replaceAll(basename(fileName), address);
  }
  return contentOf('.html')
    .replace('data-protocol="tty1"', 'data-protocol="ttyd"')
    .replace('./icon.svg', `data:image/svg+xml;base64,${readFileSync('public/icon.svg', 'base64')}`)
    .replace(/ *<link rel="manifest"[^>]*>\n/, '')
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${contentOf('.css')}</style>`)
    .replace(/<script[^>]*><\/script>/, () => `<script type="module">${script}</script>`)
    .concat(`<!--\n${readFileSync('LICENSE-TERMINUS', 'utf8')}-->\n`);
}
