// Small helps for every page.
(() => {
  "use strict";
  const byId = (id) => document.getElementById(id);
  const CLOCK_TOLERANCE_MS = 10 * 60 * 1000;
  const REACH_MS = 4000;

  // Storage can be switched off, and nothing here needs it.
  const recall = (name) => {
    try {
      return localStorage.getItem(name);
    } catch {
      return null;
    }
  };
  const remember = (name, value) => {
    try {
      localStorage.setItem(name, value);
    } catch {
      // See above.
    }
  };

  byId("night").hidden = false;
  byId("night").addEventListener("click", () => remember("night", document.documentElement.toggleAttribute("data-night")));

  // A Pi has no clock while it is off, and the phone's is the nearest second opinion.
  const checkClock = () => {
    const { now, clock } = document.querySelector("[data-now]").dataset;
    const differs = Math.abs(Number(now) - Date.now()) > CLOCK_TOLERANCE_MS;
    byId("clock").hidden = !(clock === "unchecked" || (clock === "settable" && differs));
    byId("clock").textContent = `${differs ? "Clock differs" : "Clock not checked"}. Set it from this phone`;
  };
  checkClock();
  byId("clock").addEventListener("click", async () => {
    const { now, clock } = document.querySelector("[data-now]").dataset;
    const question = `The station's clock has been set, and says ${new Date(Number(now)).toLocaleString()}. This phone says ` +
      `${new Date().toLocaleString()}. Move the station, and its records since it was switched on, to the phone's time?`;
    if (clock !== "unchecked" && !confirm(question)) return;
    const body = new URLSearchParams({ epoch_ms: Date.now() });
    const answer = await fetch("/clock", { method: "POST", headers: { Accept: "application/json" }, body }).then((response) => response.json());
    if (answer.error) alert(answer.error);
    else location.reload();
  });
  byId("notices").addEventListener("htmx:afterRequest", (event) => {
    byId("unreachable").hidden = event.detail.successful === true;
    if (event.detail.successful) checkClock();
  });

  document.addEventListener("click", ({ target }) => {
    if (!target.dataset.step) return;
    const count = target.parentElement.querySelector("input");
    count.value = Math.max(0, (parseInt(count.value, 10) || 0) + Number(target.dataset.step));
  });

  // A Pi is often left on UTC, so a new site takes the phone's zone.
  const zone = document.querySelector('form[action="/setup"]:not([data-refused]) [name=zone]');
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const studyZone = document.querySelector('form[action="/adults"]:not([data-refused]) [name=zone]');
  if (studyZone && here) studyZone.value = here;
  if (zone && [...zone.options].some((option) => option.value === here)) zone.value = here;

  document.querySelector("form[data-refused] [role=alert]")?.scrollIntoView({ block: "center" });
  document.querySelector("label[for=confirm]")?.addEventListener("keydown", ({ key }) => key === "Enter" && byId("confirm").click());

  if (byId("saved")) {
    history.replaceState(null, "", location.pathname + location.search.replace(/[?&]saved=[^&]*$/, ""));
    setTimeout(() => byId("saved").remove(), 5000);
  }

  // Keep the typing form open through a run of counts, and remember who makes corrections on this device.
  const typing = byId("type");
  if (typing && recall("typing") === location.pathname) typing.open = true;
  typing?.querySelector("summary").addEventListener("click", () => remember("typing", typing.open ? "" : location.pathname));
  const name = document.querySelector("input[name=by]:not([data-remembered])");
  if (name && !name.value) name.value = recall("name") ?? "";

  // A form goes only once the station has answered. Otherwise the browser's error page would replace what was typed.
  document.addEventListener("submit", async (event) => {
    const form = event.target;
    if (form.method !== "post" || form.hasAttribute("data-tap")) return;
    const by = form.elements.by;
    if (by?.hasAttribute("data-remembered")) by.value = name?.value ?? recall("name") ?? "";
    else if (by) remember("name", by.value);
    event.preventDefault();
    const deadline = new AbortController();
    setTimeout(() => deadline.abort(), REACH_MS);
    const reached = await fetch("/notices", { signal: deadline.signal }).then(() => true, () => false);
    byId("refused").hidden = reached;
    byId("refused").textContent = "Not saved: no connection. Nothing typed is lost. Try again when the Wi-Fi is back.";
    if (!reached) return;
    if (event.submitter?.name) form.append(Object.assign(document.createElement("input"), { type: "hidden", name: event.submitter.name, value: event.submitter.value }));
    // A list that was redrawn meanwhile has dropped this form, and a browser sends only one that is on the page.
    if (!form.isConnected) document.body.append(Object.assign(form, { hidden: true }));
    if (event.submitter?.dataset.busy) event.submitter.textContent = event.submitter.dataset.busy;
    form.submit();
  });
})();
