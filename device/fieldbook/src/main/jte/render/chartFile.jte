@param ChartSheet sheet
<svg xmlns="http://www.w3.org/2000/svg" width="${ChartSheet.WIDTH}" height="${sheet.height}" viewBox="0 0 ${ChartSheet.WIDTH} ${sheet.height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#101820">
<title>${sheet.plot.chart.title()}</title>
<rect width="${ChartSheet.WIDTH}" height="${sheet.height}" fill="#fff"></rect>
<text x="16" y="28" font-size="${sheet.titleSize()}" font-weight="bold">${sheet.plot.chart.title()}</text>
<g transform="translate(${ChartSheet.LEFT} ${ChartSheet.TOP})">
@template.render.marks(plot = sheet.plot)
</g>
@for(var placed : sheet.legend)
<g transform="translate(${placed.x()} ${placed.y()})">
@template.render.sign(entry = placed.entry())
<text x="29" y="12">${placed.entry().name()}</text>
</g>
@endfor
</svg>
