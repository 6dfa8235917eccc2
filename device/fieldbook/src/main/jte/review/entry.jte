@import riffle.fieldbook.web.FormView
@import riffle.fieldbook.web.Entries
@import java.time.ZoneId
@import java.util.List
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@param Entry<Body> entry
@param FormView form
@param List<Step> steps
@param ZoneId zone
<h1>Correct: ${Entries.describe(entry.body())}</h1>
@if(entry.contested())
<p class="notice">This entry was corrected in two places at once. The last in its history stands. Save a correction to settle it.</p>
@endif
@if(entry.withdrawn())
<p class="notice">This entry was undone. Saving a correction restores it.</p>
@endif
@template.web.form(form = form)
<div class="actions">
  @template.web.undo(entry = entry)
  <a class="button" href="${Entries.home(entry)}">Back</a>
</div>
<h2>History</h2>
<ol class="history">
  @for(var step : steps)
  <li>
    <b>${step.action()}</b> ${step.circumstances(zone)}
    @for(String change : step.changes())
    <small>${change}</small>
    @endfor
    @if(step.overruled())
    <small class="bad">${Step.OVERRULED}</small>
    @endif
  </li>
  @endfor
</ol>
