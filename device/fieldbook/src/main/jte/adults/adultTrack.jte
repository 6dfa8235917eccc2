@import riffle.fieldbook.web.FormView
@import riffle.fieldbook.web.Entries
@import java.util.List
@import java.util.Optional
@import riffle.estimates.adult.AdultRun
@import riffle.estimates.adult.RadioTrack
@import riffle.estimates.result.Format
@import riffle.fieldbook.render.ResultHtml
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.record.Text
@import riffle.protocol.tagging.AdultRow
@import riffle.protocol.tagging.AdultStudy
@param Entry<AdultStudy> study
@param AdultRun run
@param RadioTrack track
@param List<Entry<AdultRow>> decisions
@param FormView form
@param Optional<Entry<Body>> saved
!{var fish = track.fish; var heard = track.encounters();}
@template.web.saved(saved = saved)
<p class="links"><a href="/adults/${study.id().toString()}">${study.body().name()}</a> <a href="/adults/${study.id().toString()}/fish">All tracks</a></p>
<h1>Tag ${fish.tag()}, ${fish.season()}</h1>
@for(var doubt : run.doubts(track))
  <p class="notice">${Text.capitalised(doubt)}.</p>
@endfor
<dl class="facts">
  <dt>Tagged</dt><dd>${Format.DATE.show(fish.tagged())}, ${Text.code(fish.stock())}${fish.visible() ? "" : ", with no tag that swimmers can see"}</dd>
  <dt>Entered</dt><dd>${track.entered.shown()}</dd>
  <dt>Left</dt><dd>${track.departed.shown()}</dd>
  <dt>Survey life</dt><dd>${track.life() == null ? "not known" : Format.counted(track.life(), "day", "days")}</dd>
</dl>
@if(heard.rows().isEmpty())
  <p>No detection of it is held here.</p>
@else
  $unsafe{ResultHtml.table(heard)}
@endif
<h2>On each survey</h2>
<ul class="rows">
  @for(var day : run.surveyDays(track).stream().filter(each -> !each.isBefore(fish.tagged())).toList())
    !{var present = track.presentOn(day);}
    <li>
      <span class="grows">${Format.DATE.show(day)}: ${present ? "present" : "absent"}</span>
      <a class="button" href="${Entries.adultTrackPath(study.id(), fish.tag(), day)}&amp;decision=${present ? "absent" : "present"}#decide">Mark ${present ? "absent" : "present"}</a>
    </li>
  @endfor
</ul>
@if(!decisions.isEmpty())
  <h2>Decisions, the latest first</h2>
  <ul class="rows">
    @for(var row : decisions)
      @template.web.entryRow(entry = row, detail = AdultPages.detail(row.body()))
    @endfor
  </ul>
@endif
<h2 id="decide">Correct it</h2>
@template.web.form(form = form)
