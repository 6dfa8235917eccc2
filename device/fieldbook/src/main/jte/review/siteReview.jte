@import riffle.fieldbook.web.FormView
@import java.util.List
@import java.util.Map
@import java.util.Optional
@import riffle.estimates.result.Format
@import riffle.estimates.season.Finding
@import riffle.protocol.record.Body
@import riffle.protocol.record.Entry
@import riffle.protocol.trap.Site
@param Entry<Site> site
@param Map<Integer, String> years
@param Integer year
@param Map<Finding.Kind, List<ReviewPages.Item>> items
@param String error
@param boolean named
@param Optional<Entry<Body>> saved
@template.web.saved(saved = saved)
<h1>Review of ${years.getOrDefault(year, "the season")}</h1>
@if(years.size() > 1)
<nav class="chips" aria-label="Season">
  @for(var other : years.entrySet())
  <a href="?season=${other.getKey()}" aria-current="${other.getKey().equals(year) ? "page" : null}">${other.getValue()}</a>
  @endfor
</nav>
@endif
@if(!error.isEmpty())
<p class="notice alarm" role="alert">${error}</p>
@endif
@if(items.isEmpty())
<p>No outliers, gaps, unmatched recaptures or clock problems were found.</p>
@endif
@for(var kind : items.entrySet())
<h2>${kind.getKey().heading}</h2>
@for(var item : kind.getValue())
!{var finding = item.finding();}
<div class="finding">
  <p><b>${Format.DATE.show(finding.day())}.</b> ${finding.text()}</p>
  <div class="links">
    @for(var link : item.remedies())
    <a href="${link.path()}">${link.label()}</a>
    @endfor
  </div>
  @if(finding.kind().mayBeRight)
  <details>
    <summary>It is right as it is</summary>
    <form method="post" action="?season=${year}">
      <input type="hidden" name="key" value="${FormView.freshKey()}">
      <input type="hidden" name="subject" value="${finding.subject().toString()}">
      <input type="hidden" name="doubt" value="${finding.doubt()}">
      <label>How you know <input name="reason" required></label>
      @if(!named)
      <label>Your name <input name="by" required></label>
      @endif
      <button class="primary">Keep it</button>
    </form>
  </details>
  @endif
</div>
@endfor
@endfor
<p class="actions"><a class="button" href="/review">Other sites, and who changed what</a></p>
