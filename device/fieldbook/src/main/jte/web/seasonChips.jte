@import riffle.estimates.season.SeasonKey
@import riffle.estimates.trap.Pooling
@import riffle.protocol.record.Text
@param SeasonPages.Choice choice
@param String page
!{var key = choice.key();}
@if(choice.available().size() > 1)
<nav class="chips" aria-label="Seasons">
  @for(var each : choice.available())
  <a href="${choice.path(page, each, Pooling.NONE)}" aria-current="${each.year() == key.year() && each.species().equals(key.species()) ? "page" : null}">${Text.capitalised(each.species())} ${each.yearLabel(choice.site().body())}</a>
  @endfor
</nav>
@endif
@if(!choice.season().lifeStages().isEmpty())
<nav class="chips" aria-label="Life stages">
  @for(var stage : choice.season().lifeStages())
  <a href="${choice.path(page, new SeasonKey(key.site(), key.species(), key.year(), stage), Pooling.NONE)}" aria-current="${stage == key.lifeStage() ? "page" : null}">${Text.capitalised(Text.words(stage))}</a>
  @endfor
</nav>
@endif
