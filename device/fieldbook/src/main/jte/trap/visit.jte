@import riffle.fieldbook.web.FormView
@import riffle.fieldbook.web.Entries
@import java.util.List
@import java.util.Optional
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Trap
@param Tally tally
@param Entry<Trap> trap
@param List<Entry<Trap>> traps
@param FormView form
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
@template.trap.trapChoice(trap = trap, traps = traps)
<h1>Visit of ${Entries.time(tally.log().started(), tally.site().body().zone())}</h1>
@template.trap.pad(tally = tally, replacing = false)
<a class="button wide" href="/visits/${tally.log().visit().id().toString()}/lengths">Measure fish</a>
<details id="type" open="${!form.error().isEmpty() || tally.buttons().isEmpty()}">
  <summary>Type a count</summary>
  @template.web.form(form = form)
</details>
@template.trap.recent(tally = tally, hasPad = true)
@if(!tally.buttons().isEmpty())
@template.trap.adviceSlot(site = tally.site())
@endif
