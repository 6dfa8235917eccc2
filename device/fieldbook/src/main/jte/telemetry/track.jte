@import riffle.fieldbook.web.FormView
@import riffle.fieldbook.web.Entries
@import java.net.URLEncoder
@import java.nio.charset.StandardCharsets
@import java.util.List
@import java.util.Optional
@import riffle.estimates.result.Format
@import riffle.estimates.telemetry.Course
@import riffle.estimates.telemetry.Track
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.SetUpRow
@import riffle.protocol.tagging.TagStudy
@param Entry<TagStudy> study
@param Track track
@param Course course
@param String history
@param String chart
@param List<Entry<SetUpRow>> decisions
@param FormView form
@param Optional<Entry<Body>> saved
!{var zone = study.body().zone(); var fish = track.fish();}
@template.web.saved(saved = saved)
<p class="links"><a href="/studies/${study.id().toString()}">${study.body().name()}</a> <a href="/studies/${study.id().toString()}/fish">All tracks</a></p>
<h1>${fish.tag()}</h1>
<p>${fish.group()}, released at ${fish.releaseSite()} on ${Entries.time(fish.released(), zone)} (${zone.getId()}). Its history is <code>${history}</code>.</p>
@if(track.stays().isEmpty())
<p>It was never heard.</p>
@else
<div class="charts">$unsafe{chart}</div>
<div class="scroll">
<table>
  <thead><tr><th scope="col">Station</th><th scope="col">Overrule</th><th scope="col">First</th><th scope="col">Last</th><th scope="col" class="number">Heard</th><th scope="col">Cleaning</th></tr></thead>
  <tbody>
  @for(var stay : track.stays().stream().limit(500).toList())
  !{var station = stay.station() < 0 ? "" : course.stations().get(stay.station()); var decision = stay.flag().counts() ? "reject" : "keep";}
  <tr>
    <td>${station.isEmpty() ? "–" : station}</td>
    <td>
      @if(TrackPages.overrulable(stay))
      <a href="${Entries.trackPath(study.id(), fish.tag())}&amp;decision=${decision}&amp;station=${URLEncoder.encode(station, StandardCharsets.UTF_8)}&amp;from=${stay.firstMillis() / 1000}&amp;to=${stay.lastMillis() / 1000}#decide">${decision}</a>
      @endif
    </td>
    <td>${Entries.time(stay.first(), zone)}</td>
    <td>${Entries.time(stay.last(), zone)}</td>
    <td class="number">${Format.COUNT.show(stay.detections())}</td>
    <td class="${stay.flag().counts() ? null : "bad"}">${stay.flag().meaning()}</td>
  </tr>
  @endfor
  </tbody>
</table>
</div>
@if(track.stays().size() > 500)
<p>These are the first 500 of ${Format.COUNT.show(track.stays().size())} stays.</p>
@endif
@endif
@if(!decisions.isEmpty())
<h2>Decisions, the latest first</h2>
<ul class="rows">
  @for(var row : decisions)
  @template.web.entryRow(entry = row, detail = StudyPages.detail(row.body(), zone))
  @endfor
</ul>
@endif
<h2 id="decide">Overrule</h2>
@template.web.form(form = form)
