@import riffle.fieldbook.web.Entries
@import java.util.List
@import riffle.fieldbook.form.LikelyLength
@import riffle.protocol.record.Text
@param Tally tally
!{var visit = tally.log().visit().id().toString();}
<h1 class="skip">Measure fish</h1>
<form id="keypad" method="post" action="/visits/${visit}/catch" data-tap="${tally.buttons().isEmpty() ? "sheet" : "live"}">
  <div class="chips" role="group" aria-label="Fish">
    @for(var fish : tally.sorts())
    <button type="button" data-species="${fish.species()}" data-stage="${fish.lifeStage() == null ? "" : Text.code(fish.lifeStage())}" data-mark="${fish.mark()}"
            data-least="${LikelyLength.of(fish).least()}" data-most="${LikelyLength.of(fish).most()}">${Text.capitalised(fish.species())}${fish.mark() == null ? "" : ", " + fish.mark()}</button>
    @endfor
  </div>
  @for(String name : List.of("species", "life_stage", "mark", "fork_length_mm"))
  <input type="hidden" name="${name}">
  @endfor
  <input type="hidden" name="confirmed" value="yes">
  <output aria-live="polite"></output>
  <div class="keys">
    @for(int digit = 1; digit <= 9; digit++)
    <button type="button" data-key="${digit}">${digit}</button>
    @endfor
    <button type="button" data-key="Backspace" aria-label="Delete">⌫</button>
    <button type="button" data-key="0">0</button>
    <button type="button" data-key="Enter" class="primary">Save</button>
  </div>
</form>
<p><small>Each length counts one fish in the visit of ${Entries.time(tally.log().started(), tally.site().body().zone())}. Do not tally it too.</small></p>
<a class="button wide" href="/visits/${visit}">Back to counting</a>
@template.trap.recent(tally = tally, hasPad = false)
