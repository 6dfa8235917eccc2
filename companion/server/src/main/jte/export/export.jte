@import riffle.companion.table.Export
@import riffle.companion.table.Template
@import java.util.List
@param List<ProgramDownloads.Offered> seasons
<h1>Export</h1>
<p><a class="button primary" href="/export/all.xlsx">Everything, as one workbook</a></p>
<div class="scroll">
<table class="downloads">
  <thead><tr><th scope="col">Table</th><th scope="col" colspan="2">As it stands</th></tr></thead>
  <tbody>
  @for(var table : Export.values())
  <tr><td>${table.toString()}</td><td><a href="/export/${table.toString()}">CSV</a></td><td><a href="/export/${table.toString()}.xlsx">Excel</a></td></tr>
  @endfor
  </tbody>
</table>
</div>
<h2>For other programs</h2>
<p><b>BTSPAS</b> takes a season's marks, recaptures and catch by week.${seasons.isEmpty() ? " No season has marked fish yet." : ""}</p>
@if(!seasons.isEmpty())
<p class="actions">
  @for(var season : seasons)
  <a class="button" href="${season.link()}">${season.name()}</a>
  @endfor
</p>
@endif
<p><b>MARK</b> takes a history for each tag heard. Its first line lists the stations in the order in which fish usually reached them: check it. Fish never heard are not in it, so it cannot give survival from release.</p>
<p><a class="button" href="/export/for/mark">Histories for MARK</a></p>
<p><b>actel</b> takes four tables, with times in UTC. Fill in the releases in biometrics.csv, and the arrays and their order in spatial.csv.</p>
<p><a class="button" href="/export/for/actel">Tables for actel</a></p>
<h2>Blank tables to fill in</h2>
<div class="scroll">
<table class="downloads">
  <tbody>
  @for(var table : Template.values())
  <tr><td>${table.toString()}</td><td><a href="/templates/${table.toString()}">CSV</a></td><td><a href="/templates/${table.toString()}.xlsx">Excel</a></td></tr>
  @endfor
  </tbody>
</table>
</div>
