// The two ways in which a user hands a page a file.
import { useRef, type ReactNode } from 'react';

export function onDroppedFiles(open: (files: File[]) => unknown): void {
  addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    open(files);
  });
}

interface FileButtonProps {
  title: string;
  accept?: string;
  onPick(file: File): unknown;
  children: ReactNode;
}

export function FileButton({ title, accept, onPick, children }: FileButtonProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" title={title} onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        accept={accept}
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onPick(target.files[0]);
          target.value = '';
        }}
      />
    </>
  );
}
