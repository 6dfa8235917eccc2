@param Plot plot
<figure class="chart" data-chart="${plot.chart.key()}">
  <div class="titled">
    <b>${plot.chart.title()}</b>
    @template.render.save(file = ResultFiles.svg(plot.chart), kind = "SVG", title = plot.chart.title())
  </div>
  <div class="plot" style="padding-bottom:${plot.drop() + 6}px">
  <svg width="100%" height="${plot.height()}" role="img" aria-label="${plot.chart.title()}: ${plot.chart.y().label()} against ${plot.chart.x().label()}">
@template.render.marks(plot = plot)
  </svg>
  </div>
  <figcaption class="legend">
    @for(var entry : Legend.of(plot))
    <span><svg width="24" height="14" aria-hidden="true">@template.render.sign(entry = entry)</svg>${entry.name()}</span>
    @endfor
  </figcaption>
</figure>
