@import riffle.fieldbook.web.Entries
@import java.util.List
@import riffle.estimates.adult.AdultRun
@import riffle.estimates.adult.RadioTrack
@import riffle.estimates.result.Format
@import riffle.protocol.record.Entry
@import riffle.protocol.record.Text
@import riffle.protocol.tagging.AdultStudy
@param Entry<AdultStudy> study
@param AdultRun run
@param List<RadioTrack> tracks
<p class="links"><a href="/adults/${study.id().toString()}">${study.body().name()}</a></p>
<h1>Radio tracks</h1>
@for(var warning : run.warnings())
  <p class="notice">${warning}</p>
@endfor
<h2>${tracks.size()} fish, those in doubt first</h2>
<ul class="rows">
  @for(var track : tracks)
    <li>
      <a href="${Entries.adultTrackPath(study.id(), track.fish.tag(), track.fish.tagged())}">
        <b>Tag ${track.fish.tag()}, ${track.fish.season()}</b>
        <small>${Text.capitalised(Text.code(track.fish.stock()))} · entered ${Format.DATE.show(track.entered.date())} · left ${Format.DATE.show(track.departed.date())}${track.reviewed() ? " · reviewed" : ""}</small>
        @for(var doubt : track.reviewed() ? List.<String>of() : run.doubts(track))
          <small class="bad">${Text.capitalised(doubt)}.</small>
        @endfor
      </a>
    </li>
  @endfor
</ul>
