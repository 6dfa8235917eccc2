@import riffle.estimates.result.Result
@import riffle.protocol.record.Text
@param Result result
@param int mostUnfolded = ResultHtml.MOST_ROWS_ON_A_PAGE
<h1>${result.title()}</h1>
@for(String problem : result.problems())
<p class="notice alarm"><b>No total.</b> ${problem}</p>
@endfor
<dl class="estimates">
@for(var estimate : result.listed())
  <div data-estimate="${estimate.key()}">
    <dt>${estimate.label()}</dt>
    <dd><b>${estimate.shownValue()}</b> <span>${estimate.shownUncertainty()}</span></dd>
  </div>
@endfor
</dl>
@if(result.reliability() != null)
!{var trust = result.reliability();}
<p class="notice trust ${Text.code(trust.grade())}" data-reliability="${Text.code(trust.grade())}"><b>${trust.label()}.</b> ${String.join(" ", trust.causes())}</p>
@endif
@if(result.lead() != null)
<p class="lead">${result.lead()}</p>
@endif
@if(!result.warnings().isEmpty())
<section class="notice warnings">
  <h2>Warnings</h2>
  <ul>
  @for(String warning : result.warnings())
    <li>${warning}</li>
  @endfor
  </ul>
</section>
@endif
<div class="charts">
@for(var chart : result.charts())
@template.render.chart(plot = new Plot(chart))
@endfor
</div>
@for(var table : result.tables())
@if(!table.rows().isEmpty() && !table.dayByDay())
@template.render.table(table = table)
@endif
@endfor
@if(!result.method().isEmpty())
<h2>Method and assumptions</h2>
@for(String paragraph : result.method())
<p>${paragraph}</p>
@endfor
@endif
@if(!result.fit().isEmpty())
<p>${ResultText.fit(result)}.</p>
@endif
@for(var table : result.tables())
@if(!table.rows().isEmpty() && table.dayByDay())
@template.render.table(table = table, mostUnfolded = mostUnfolded)
@endif
@endfor
<p class="provenance">
  Riffle ${result.provenance().version()}, model ${result.model()}.
  @for(var setting : result.provenance().settings().entrySet())
  ${setting.getKey()}: ${setting.getValue()};
  @endfor
  @if(result.provenance().seed() != null)
  seed: ${result.provenance().seed()};
@endif
  input digest: ${result.provenance().inputDigest()}.
</p>
