// What a new user sees.
import { ChooseFiles } from "./choosing";
import { chosen, example } from "./dropped";
import { session, useStanding } from "./session";

const open = (files: File[]) => session.take(chosen(files), false);

export function StartView() {
  const { stage } = useStanding();
  return (
    <div class="start">
      {stage.kind === "halted" && (
        <p class="banner wrong" role="alert">
          {stage.why}
        </p>
      )}
      <section class="drop-here">
        <h1>Drop your trades and prices here</h1>
        <p>
          Files, a folder or a zip. Sheaf clears your grain futures and options by the Chicago Board of Trade's rules,
          and shows positions, cash, margin and hedges.
        </p>
        <div class="tools">
          <ChooseFiles onChoose={open} primary>
            Choose files
          </ChooseFiles>
          <ChooseFiles onChoose={open} what="a folder">
            Choose a folder
          </ChooseFiles>
          <button type="button" onClick={() => session.take(example(), false)}>
            Try the example
          </button>
        </div>
      </section>
      <dl class="promises">
        <div>
          <dt>What to bring</dt>
          <dd>
            Your broker's download of trades, or a spreadsheet of your own, and the futures' daily settlement prices.
            Where a file leaves something in doubt, Sheaf asks.
          </dd>
        </div>
        <div>
          <dt>What you get</dt>
          <dd>
            A report to read here, an Excel workbook, and a statement for each account. You can check it against your
            broker's statement, and try a trade before you make it.
          </dd>
        </div>
        <div>
          <dt>Nothing leaves this computer</dt>
          <dd>
            The page works with the network off, and the browser forbids it every connection. It never changes your
            files, and keeps nothing unless you ask.
          </dd>
        </div>
      </dl>
    </div>
  );
}
