import type { ReactNode } from 'react';
import { ENCODINGS } from '../encodings.ts';
import { FileButton } from '../file-input.tsx';
import { copyLink } from './address.ts';
import { openFile } from './files.ts';
import { edit, useExplorer } from './store.ts';

const MAX_ROWS = 6;

export function Editor({ problem }: { problem?: string }): ReactNode {
  const { text, notice } = useExplorer();
  return (
    <div className="editor">
      <div className="row">
        <label htmlFor="bytes">Bytes</label>
        <span id="notation" className="quiet grow">
          Write ESC as <code>\e</code>, <code>\033</code>, <code>\x1b</code> or <code>^[</code>. A new line is{' '}
          <code>\r\n</code>.
        </span>
        <FileButton title="Or drop one on the page" onPick={openFile}>
          Open a file
        </FileButton>
        <button type="button" onClick={() => void copyLink()}>
          Copy link
        </button>
      </div>
      <textarea
        id="bytes"
        aria-describedby="notation"
        rows={Math.max(text.split('\n', MAX_ROWS).length, 2)}
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => edit(target.value)}
      />
      <p role="status" className="notice">
        {notice?.text ?? problem}
        {notice?.file && <EncodingChoice file={notice.file} />}
      </p>
    </div>
  );
}

function EncodingChoice({ file }: { file: File }): ReactNode {
  return (
    <select
      aria-label="Encoding"
      value=""
      onChange={({ target: { value } }) => void openFile(file, value === 'raw' ? { raw: true } : { encoding: value })}
    >
      <option value="" disabled>
        Read it as…
      </option>
      <option value="raw">the bytes as they are</option>
      {ENCODINGS.map((encoding) => (
        <option key={encoding}>{encoding}</option>
      ))}
    </select>
  );
}
