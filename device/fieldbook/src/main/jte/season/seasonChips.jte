@import riffle.protocol.record.Text
@param SeasonChoice choice
@param String page
!{var key = choice.key();}
@if(choice.available().size() > 1)
<nav class="chips" aria-label="Seasons">
  @for(var each : choice.offered())
  <a href="${choice.pathOf(page, each)}" aria-current="${each.year() == key.year() && each.species().equals(key.species()) ? "page" : null}">${Text.capitalised(each.species())} ${each.yearLabel(choice.site().body())}</a>
  @endfor
</nav>
@endif
@if(!choice.parts().isEmpty())
<nav class="chips" aria-label="Parts of the run">
  @for(var part : choice.parts())
  <a href="${choice.pathWith(page, part.name(), part.chosen() ? "" : part.value(), "pool", "")}" aria-current="${part.chosen() ? "page" : null}">${part.label()}</a>
  @endfor
</nav>
@endif
