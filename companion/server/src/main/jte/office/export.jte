@import riffle.companion.table.Export
@import riffle.companion.table.Template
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
<p>For BTSPAS, MARK and actel, see <code>riffle export --help</code>.</p>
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
