// The operator issues tokens, sees who holds one, and revokes them.
import { inWords } from "../format";
import { Panel } from "../ui/layout";
import { count, Table, text } from "../ui/table";
import { Refused, type Holder, type NewToken, type Rows } from "./api";
import { useLive, useSession } from "./feed";
import { Form, named, RefusalNote, useCommand, type Values } from "./form";
import { useQuestion } from "./question";

/** Whose accounts a token of this role is for. */
function scopeOf(role: string, whose: string): object {
  const refused = (reason: string, mend: string) => new Refused(422, { reason, mend, field: "holder" });
  if (role === "trader" || role === "member") {
    if (!whose) throw refused(`a ${role}'s token is for one ${role === "trader" ? "account" : "member"}`, "name it");
    return role === "trader" ? { accounts: [whose] } : { member: whose };
  }
  if (whose) throw refused(`an ${role}'s token sees every account`, "leave this empty, or choose another role");
  return {};
}

export function Tokens() {
  const { feed, holder } = useSession();
  const tokens = useLive<Rows<Holder>>("v1/tokens?limit=10000", { pauseMs: 1000 })?.rows ?? [];
  const { dialog, ask } = useQuestion();
  const command = useCommand();
  const issue = async ({ name, role = "", holder: whose = "" }: Values, key: string) => {
    const grant = { name, roles: [role], ...scopeOf(role, whose.trim()) };
    const { secret } = await feed.api.post<NewToken>("v1/tokens", grant, key);
    feed.refresh();
    return `Shown only this once: ${secret}`;
  };
  const revoke = async ({ id, name }: Holder) => {
    const body = (
      <p>
        {id === holder.id && <strong>It is the one with which you are signed in. </strong>}
        It stops working at once and for good, and its open desks, streams and FIX sessions end. Its working orders stay
        in the market, unless its FIX session asked to have them cancelled.
      </p>
    );
    if (!(await ask({ title: `Revoke token ${id}, of ${name}?`, body, yes: "Revoke the token" }))) return "";
    await feed.api.post("v1/tokens/revoke", { id });
    feed.refresh();
    return `Token ${id}, of ${name}, is revoked.`;
  };
  const standing = (token: Holder) =>
    token.revoked ? (
      <span class="faint">Revoked</span>
    ) : (
      <button
        type="button"
        aria-label={`Revoke token ${token.id}, of ${token.name}`}
        onClick={() => command.run(() => revoke(token))}
      >
        Revoke
      </button>
    );
  return (
    <Panel title="Tokens" note={<span role="status">{command.done}</span>}>
      <Table<Holder>
        label="Tokens"
        rows={[...tokens].sort((a, b) => Number(a.revoked) - Number(b.revoked) || b.id - a.id)}
        rowKey={({ id }) => String(id)}
        first={8}
        empty="Loading…"
        columns={[
          count("Token", (token) => token.id, { minor: true }),
          text("Holder", (token) => token.name, { kind: "phrase" }),
          text("Role", (token) => inWords(token.roles.join(", ")), { kind: "phrase" }),
          text("For", (token) => [...token.accounts, token.member].filter(Boolean).join(", "), { kind: "phrase" }),
          text("Access", (token) => (token.revoked ? "Revoked" : "In use"), { cell: standing }),
        ]}
      />
      {command.refusal && <RefusalNote of={command.refusal} />}
      <Form
        label="Issue a token"
        button="Issue the token"
        fields={[
          { name: "name", label: "Its holder" },
          { name: "role", alias: ["roles"], label: "Role", choices: named("trader", "member", "operator", "approver") },
          { name: "holder", alias: ["accounts", "account", "member"], label: "Account or member" },
        ]}
        send={issue}
      />
      {dialog}
    </Panel>
  );
}
