import { readFileSync } from 'node:fs';

/** From the files of the terminal page's build, one HTML file that talks to ttyd. */
export function singlePage(files) {
  const contentOf = (extension) => {
    const [file, ...others] = files.filter(({ fileName }) => fileName.endsWith(extension));
    if (others.length > 0) throw new Error(`The terminal page must build into one ${extension} file.`);
    return String(file.code ?? file.source);
  };
  // An HTML parser acts on these even inside a script's strings.
  const script = contentOf('.js').replace(/<(?=\/script|!--)/gi, '\\x3c');
  return contentOf('.html')
    .replace('data-protocol="tty1"', 'data-protocol="ttyd"')
    .replace('./icon.svg', `data:image/svg+xml;base64,${readFileSync('public/icon.svg', 'base64')}`)
    .replace(/ *<link rel="manifest"[^>]*>\n/, '')
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${contentOf('.css')}</style>`)
    .replace(/<script[^>]*><\/script>/, () => `<script type="module">${script}</script>`);
}
