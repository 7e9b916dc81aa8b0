// sheaf.html: the report's own views, and around them the ways in and out.
import { useContext, useEffect, useLayoutEffect, useState } from "preact/hooks";
import { BOOK_TABS, Frame, type Tab } from "../frame";
import { Book, PartSource } from "../source";
import { OverviewView } from "../views/overview";
import { CalculatorView } from "./calculator";
import { ChooseFiles, useDropping } from "./choosing";
import { chosen } from "./dropped";
import { FilesInBrief, FilesView } from "./files";
import { ReconcileView } from "./reconcile";
import { SaveView, Saving } from "./saving";
import { session, Standing, takesDrops } from "./session";
import { StartView } from "./start";
import { TryView } from "./what-if";

function Opening() {
  return (
    <>
      <FilesInBrief />
      <OverviewView />
      <Saving />
    </>
  );
}

const CALCULATOR: Tab = { view: "calculator", label: "Calculator", Draw: CalculatorView };
const FILES: Tab = { view: "files", label: "Files", Draw: FilesView };
const START_TABS: Tab[] = [{ view: "start", label: "Start", Draw: StartView }, CALCULATOR];
const REPORT_TABS: Tab[] = [
  ...BOOK_TABS.map((tab) => (tab.Draw === OverviewView ? { ...tab, Draw: Opening } : tab)),
  { view: "whatif", label: "What if", Draw: TryView },
  { view: "reconcile", label: "Reconcile", Draw: ReconcileView },
  CALCULATOR,
  FILES,
  { view: "save", label: "Save", Draw: SaveView },
];

export function App() {
  const [state, setState] = useState(session.state);
  useLayoutEffect(() => void (session.onChange = setState), []);
  const { papers, stage, notice, replaced = [], kept } = state;
  const report = stage.kind === "ended" ? stage.report : undefined;
  const book = report?.overview;
  const isDragging = useDropping();
  const noParts = useContext(PartSource);

  useEffect(() => session.packReports(), [report]);
  useEffect(() => {
    // The button that was pressed has gone, and would leave the keyboard nowhere.
    if (stage.kind !== "empty" && document.activeElement === document.body)
      document.querySelector("main")?.focus({ preventScroll: true });
  }, [stage.kind]);

  const standing = (
    <>
      <span class="name">{papers?.name}</span>
      <span class="faint">{book && `${book.first_day} to ${book.last_day}`}</span>
      {book?.intraday && <span class="tag watch">The last day is still open</span>}
    </>
  );
  const tools = (
    <>
      <ChooseFiles onChoose={(files) => session.take(chosen(files), false)}>New book</ChooseFiles>
      {kept !== false && (
        <button type="button" onClick={() => session.forget()}>
          Forget what is kept
        </button>
      )}
    </>
  );
  return (
    <Standing.Provider value={state}>
      <PartSource.Provider value={report?.source ?? noParts}>
        <Book.Provider value={book ?? null}>
          <Frame
            standing={standing}
            tools={tools}
            tabs={book ? REPORT_TABS : papers ? [FILES, CALCULATOR] : START_TABS}
          >
            {notice && (
              <p class="banner wrong" role="alert">
                {notice}
              </p>
            )}
            {replaced.length > 0 && (
              <p class="banner">
                <strong>Replaced by a new file of the same name:</strong> {replaced.join(", ")}. To use the old file as
                well, rename it and add it again.
              </p>
            )}
          </Frame>
          {isDragging && (
            <p class="dropping">
              {takesDrops(papers) ? "Drop files to add them to this book" : "Drop them anywhere to start a book"}
            </p>
          )}
        </Book.Provider>
      </PartSource.Provider>
    </Standing.Provider>
  );
}
