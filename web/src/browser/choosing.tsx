// The two ways for files to come in: a button, and a drop anywhere on the page.
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { dropped } from "./dropped";
import { session, takesDrops } from "./session";

interface Props {
  onChoose: (files: File[]) => void;
  what?: "files" | "one file" | "a folder";
  primary?: boolean;
  children: ComponentChildren;
}

export function ChooseFiles({ onChoose, what = "files", primary = false, children }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <input
        ref={input}
        type="file"
        hidden
        multiple={what !== "one file"}
        {...(what === "a folder" ? { webkitdirectory: true } : {})}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // Or the same file, mended and chosen again, would be no change.
          currentTarget.value = "";
          if (files.length > 0) onChoose(files);
        }}
      />
      <button type="button" class={primary ? "primary" : undefined} onClick={() => input.current?.click()}>
        {children}
      </button>
    </>
  );
}

/** A view that takes dropped files for itself says so here. */
export const dropping: { instead?: (files: File[]) => void } = {};

/** Whether files are being held over the page. */
export function useDropping(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: "dragover" | "dragleave" | "drop",
      handle: (transfer: DataTransfer, event: DragEvent) => void,
    ) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        // Or the browser would leave the page to show the file.
        event.preventDefault();
        handle(event.dataTransfer, event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on("dragover", () => setOver(!dropping.instead));
    on("dragleave", (_, event) => event.relatedTarget ?? setOver(false));
    on("drop", (transfer) => {
      setOver(false);
      if (dropping.instead) dropping.instead([...transfer.files]);
      else session.take(dropped(transfer), takesDrops(session.state.papers));
    });
    return () => listening.abort();
  }, []);
  return isOver;
}
