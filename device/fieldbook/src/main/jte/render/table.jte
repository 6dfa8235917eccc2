@import riffle.estimates.result.Table
@import riffle.estimates.result.Format
@param Table table
@param int mostUnfolded = ResultHtml.MOST_ROWS_ON_A_PAGE
<div class="titled">
  <h2 id="${table.key().equals("backtest") ? "backtest" : null}">${table.title()}</h2>
  @template.render.save(file = ResultFiles.csv(table), kind = "CSV", title = table.title())
</div>
<%-- A long appendix stays folded, and so out of print, until it is opened. --%>
!{boolean folded = table.dayByDay() && table.rows().size() > mostUnfolded;}
@if(folded)$unsafe{"<details class=\"rows broad\">"}<summary>${Format.counted(table.rows().size(), "row", "rows")}</summary>@endif
<div class="scroll" tabindex="0" role="region" aria-label="${table.title()}">
<table data-table="${table.key()}" class="${table.columns().size() > 13 ? "wide" : table.rows().size() < 20 ? "short" : null}">
  <thead><tr>
  @for(var column : table.columns())
    <th scope="col" class="${column.format().numeric() ? "number" : null}">${column.label()}</th>
  @endfor
  </tr></thead>
  <tbody>
  @for(var row : table.rows())
  <tr>
    @for(int i = 0; i < row.size(); i++)
    !{var format = table.columns().get(i).format();}
    !{String shown = table.shown(row, i);}
    <td class="${format.numeric() ? "number" : shown.length() > 20 ? "long" : null}">${shown}</td>
    @endfor
  </tr>
  @endfor
  </tbody>
</table>
</div>
@if(folded)$unsafe{"</details>"}@endif
