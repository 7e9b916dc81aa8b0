// Asks before something that cannot be taken back.
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

export interface Question {
  title: string;
  body: ComponentChildren;
  /** The words on the button that goes ahead. */
  yes: string;
}

function Asking({ question, onAnswer }: { question: Question; onAnswer: (yes: boolean) => void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class="question"
      role="alertdialog"
      aria-labelledby={id}
      aria-describedby={`${id}-why`}
      onClose={(event) => onAnswer(event.currentTarget.returnValue === "yes")}
    >
      <h2 id={id}>{question.title}</h2>
      <div id={`${id}-why`}>{question.body}</div>
      <div class="sending">
        {/* It has the keyboard, since a second Enter must not go ahead. */}
        <button type="button" autofocus onClick={() => dialog.current?.close()}>
          Go back
        </button>
        <button type="button" class="primary" onClick={() => dialog.current?.close("yes")}>
          {question.yes}
        </button>
      </div>
    </dialog>
  );
}

/** Draw `dialog` anywhere. `ask` resolves to whether to go ahead. */
export function useQuestion() {
  const [open, setOpen] = useState<{ question: Question; onAnswer: (yes: boolean) => void }>();
  const ask = (question: Question) =>
    new Promise<boolean>((resolve) =>
      setOpen({
        question,
        onAnswer: (yes) => {
          setOpen(undefined);
          resolve(yes);
        },
      }),
    );
  return { dialog: open && <Asking {...open} />, ask };
}
