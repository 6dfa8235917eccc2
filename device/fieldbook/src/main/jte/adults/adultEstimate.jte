@import java.util.List
@import riffle.estimates.result.Result
@import riffle.fieldbook.render.ResultHtml
@import riffle.protocol.record.Entry
@import riffle.protocol.tagging.AdultStudy
@param Entry<AdultStudy> study
@param List<Integer> years
@param Result result
<p class="links"><a href="/adults/${study.id().toString()}">${study.body().name()}</a></p>
@if(years.size() > 1)
  <nav class="chips" aria-label="Years">
    @for(int year : years)
      <a href="/adults/${study.id().toString()}/estimate?year=${year}" aria-current="${result.title().endsWith(" " + year) ? "page" : null}">${year}</a>
    @endfor
  </nav>
@endif
$unsafe{ResultHtml.section(result)}
