export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f4f1; --card: #fff; --ink: #1c1f24; --quiet: #5d646e; --line: #e1e2df; --field: #878d96;
  --red: #b93228; --amber: #955a00; --blue: #2459b8; --green: #1c7048;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #111317; --card: #1b1e24; --ink: #e9ebee; --quiet: #9ea6b2; --line: #2e333c; --field: #6c7480;
    --red: #ff8c82; --amber: #edb458; --blue: #8db4ff; --green: #6dd0a0;
  }
}
* { box-sizing: border-box; margin: 0; }
body {
  padding: clamp(0.75rem, 8vw - 1.25rem, 4rem) 0.75rem 2rem;
  background: var(--page); color: var(--ink);
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
main {
  --tone: var(--field);
  display: grid; gap: 1rem; max-width: 36rem; margin: auto; padding: clamp(1.25rem, 5vw, 2rem);
  background: var(--card); border: 1px solid var(--line); border-top: 4px solid var(--tone); border-radius: 12px;
}
main.critical { --tone: var(--red); }
main.important { --tone: var(--amber); }
main.standard, main.acknowledged { --tone: var(--blue); }
main.resolved { --tone: var(--green); }
h1 { font-size: 1.5rem; line-height: 1.25; letter-spacing: -0.01em; }
h2 { font-size: 0.875rem; color: var(--quiet); }
section { display: grid; gap: 0.5rem; padding-top: 1rem; border-top: 1px solid var(--line); }
footer { margin-top: 1.25rem; text-align: center; }
footer, label, small, .quiet, dt { color: var(--quiet); }
footer, label, small, .state { font-size: 0.875rem; }
.state { color: var(--tone); font-weight: 600; }
.text { white-space: pre-line; }
.response { padding: 0.75rem 1rem; border-radius: 8px; background: var(--page); }
.response small { display: block; }
dl { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 0.375rem 1.25rem; font-size: 0.9375rem; }
dt { overflow-wrap: break-word; }
ul { padding-left: 1.25rem; }
form { display: grid; gap: 0.5rem; margin-bottom: 0.5rem; }
input, button, a { width: 100%; padding: 0.75rem 1rem; border-radius: 8px; font: inherit; }
input { border: 1px solid var(--field); background: none; color: inherit; }
button { border: 0; background: var(--ink); color: var(--card); font-weight: 600; cursor: pointer; }
a { border: 1px solid var(--line); color: var(--blue); font-weight: 500; text-decoration: none; }
a small { display: block; font-weight: 400; }
a:hover { border-color: var(--blue); }
button:hover { opacity: 0.88; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 2px; }
`;
