// The run's files, to be saved; and keeping the book in this browser.
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { grouped } from "../format";
import { Empty, Panel, View } from "../ui/layout";
import { AmendmentsMade } from "./amendments";
import { engine } from "./engine";
import type { NamedFile } from "./protocol";
import { session, useStanding } from "./session";

const MOST_OF_A_KIND = 60;
/** A download that has begun must still find its bytes. */
const LINGER_MS = 60_000;

const FOLDERS = { "": "CSV reports", "statements/": "Statements", "assignment-notices/": "Assignment notices" };
const folderOf = (name: string) => name.slice(0, name.lastIndexOf("/") + 1);
const baseOf = (name: string) => name.slice(folderOf(name).length);

/** Of no type, a file could be shown in place of being saved, or be given another ending. */
const addressOf = (blob: Blob) => URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
const letGo = (address: string) => void setTimeout(() => URL.revokeObjectURL(address), LINGER_MS);

export function SaveLink({ of, children, ...style }: { of: NamedFile; class?: string; children?: ComponentChildren }) {
  const address = useMemo(() => addressOf(of.blob), [of.blob]);
  useEffect(() => () => letGo(address), [address]);
  return (
    <a {...style} href={address} download={baseOf(of.name)}>
      {children ?? baseOf(of.name)}
    </a>
  );
}

function SaveAll() {
  const [busy, setBusy] = useState(false);
  const save = async () => {
    for (const { name, blob } of (await engine.ask("zip")).files) {
      const link = Object.assign(document.createElement("a"), { href: addressOf(blob), download: name });
      link.click();
      letGo(link.href);
    }
  };
  const start = () => {
    if (busy) return;
    setBusy(true);
    void save()
      .catch(session.tellUnlessStopped)
      .then(() => setBusy(false));
  };
  return (
    <button type="button" aria-busy={busy} onClick={start}>
      {busy ? "Packing…" : "Everything, as a zip"}
    </button>
  );
}

export function Saving() {
  const { stage } = useStanding();
  const reports = stage.kind === "ended" ? stage.reports : undefined;
  const [workbook, page] = ["report.xlsx", "report.html"].map((name) => reports?.find((file) => file.name === name));
  if (!reports || !workbook || !page) return <Empty>Packing the workbook…</Empty>;
  const others = reports.filter((file) => file !== workbook && file !== page);
  return (
    <Panel title="Save the reports" area="saving">
      <div class="body tools">
        <SaveLink of={workbook} class="button primary">
          The Excel workbook
        </SaveLink>
        <SaveLink of={page} class="button">
          This report, to mail
        </SaveLink>
        <SaveAll />
      </div>
      <dl>
        {Object.entries(FOLDERS).map(([folder, title]) => {
          const files = others.filter(({ name }) => folderOf(name) === folder);
          if (files.length === 0) return null;
          return (
            <div key={folder}>
              <dt>{title}</dt>
              <dd>
                {files.slice(0, MOST_OF_A_KIND).map((file) => (
                  <SaveLink key={file.name} of={file} />
                ))}
                {files.length > MOST_OF_A_KIND && (
                  <span>and {grouped(files.length - MOST_OF_A_KIND)} more in the zip</span>
                )}
              </dd>
            </div>
          );
        })}
      </dl>
    </Panel>
  );
}

export function SaveView() {
  const { papers, stage, kept } = useStanding();
  if (!papers || stage.kind !== "ended") return null;
  return (
    <View title="Save" note="Files go where your browser puts its downloads.">
      <Saving />
      <AmendmentsMade of={papers} onChange={(to) => session.run(to)} files={stage.changed} />
      <Panel
        title="Keep this book for your next visit"
        note="Anyone who uses this browser could then open it, and so could another HTML file opened from this computer."
      >
        <div class="body sending">
          <button type="button" onClick={() => session.keep(papers)}>
            Keep it in this browser
          </button>
          <p role="status">{kept === papers && "It is kept, as it now stands."}</p>
        </div>
      </Panel>
    </View>
  );
}
