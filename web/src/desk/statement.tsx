// Saves an account's statement, as the venue writes it.
import { AccountView } from "../views/account";
import { query } from "./api";
import { useClock } from "./clock";
import { useSession } from "./feed";
import { RefusalNote, useCommand } from "./form";

/** Long enough for any browser to have begun the download. */
const KEEP_FILE_MS = 60_000;

export function SaveStatement({ account }: { account: string }) {
  const { api } = useSession().feed;
  const day = useClock().time?.slice(0, 10) ?? "";
  const { run, busy, refusal } = useCommand();
  // A plain link could not carry the token.
  const save = async () => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await api.file(query("v1/statement", { account })));
    link.download = `statement-${account}-${day}.txt`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), KEEP_FILE_MS);
    return "";
  };
  return (
    <>
      <button type="button" aria-busy={busy} onClick={() => run(save)}>
        Save the statement
      </button>
      {refusal && <RefusalNote of={refusal} />}
    </>
  );
}

export function DeskAccountView({ name }: { name: string }) {
  return <AccountView name={name} toolsOf={(account) => <SaveStatement key={account} account={account} />} />;
}
