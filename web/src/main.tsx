import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/frame.css";
import "./styles/views.css";
import "./styles/tables.css";
import "./styles/desk.css";
import "./styles/narrow.css";
import "./styles/print.css";

import { render } from "preact";
import { Desk } from "./desk/desk";
import { BOOK_TABS, Frame } from "./frame";
import { Book, isReport, usePart } from "./source";

function Report() {
  const book = usePart("overview");
  if (!book) return null;
  const standing = (
    <>
      <span class="name">{book.book}</span>
      <span class="faint">
        {book.first_day} to {book.last_day}
      </span>
      {book.intraday && <span class="tag watch">The last day is still open</span>}
    </>
  );
  return (
    <Book.Provider value={book}>
      <Frame standing={standing} tabs={BOOK_TABS} />
    </Book.Provider>
  );
}

render(isReport ? <Report /> : <Desk />, document.getElementById("app") ?? document.body);
