@import riffle.fieldbook.web.FormView
@import riffle.estimates.result.Format
@import riffle.protocol.record.Text
@param Tally tally
@param boolean replacing
!{var visit = tally.log().visit();}
<div id="pad" hx-swap-oob="${replacing ? "true" : null}">
@if(tally.buttons().isEmpty())
  <p class="notice">${visit.withdrawn() ? "This visit was undone." : tally.log().end() != null ? "This visit has ended." : "This visit is not today's, or the clock cannot tell."}
    Anything typed below is added to its day.</p>
  <p><a class="button primary" href="/traps/${visit.body().trap().toString()}">Count today's fish</a></p>
@else
  <div class="pad">
  @for(int i = 0; i < tally.buttons().size(); i++)
    !{var fish = tally.buttons().get(i).fish();}
    <form method="post" action="/visits/${visit.id().toString()}/catch" data-tap="live">
      <input type="hidden" name="key" value="${FormView.freshKey()}">
      <input type="hidden" name="count" value="1">
      <input type="hidden" name="species" value="${fish.species()}">
      <input type="hidden" name="life_stage" value="${fish.lifeStage() == null ? "" : Text.code(fish.lifeStage())}">
      <input type="hidden" name="mark" value="${fish.mark()}">
      <button class="${fish.mark() == null ? "tally" : "tally marked"}">
        <span>${Text.capitalised(fish.mark() == null ? fish.species() : fish.mark())}</span>
        <small>${fish.mark() != null ? "recaptured " + fish.species() : fish.lifeStage() == null ? "unmarked" : "unmarked " + Text.words(fish.lifeStage())}</small>
        <b id="tally-${i}">${Format.COUNT.show(tally.buttons().get(i).count())}</b>
      </button>
    </form>
  @endfor
  </div>
@endif
</div>
