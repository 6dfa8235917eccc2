@param Plot plot
<figure class="chart" data-chart="${plot.chart.key()}">
  <figcaption>${plot.chart.title()}</figcaption>
  <div class="plot">
  <svg width="100%" height="${plot.height()}" role="img" aria-label="${plot.chart.title()}">
    @for(var gap : plot.gaps)
    <rect class="gap" x="${gap.x()}" y="${gap.y()}" width="${gap.width()}" height="${gap.height()}"><title>${gap.title()}</title></rect>
    @endfor
    @for(var tick : plot.yTicks)
    <line class="grid" x1="0" x2="100%" y1="${tick.at()}" y2="${tick.at()}"></line>
    <text x="-6" y="${tick.at()}" dy="4" text-anchor="end">${tick.label()}</text>
    @endfor
    @for(var tick : plot.xTicks)
    <line class="axis" x1="${tick.at()}" x2="${tick.at()}" y1="100%" y2="${plot.tickEnd()}"></line>
    <text x="${tick.at()}" y="100%" dy="19" text-anchor="middle">${tick.label()}</text>
    @endfor
    @for(var band : plot.bands)
    <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon class="series-${band.series()}" points="${band.corners()}" fill="currentColor" opacity=".25"><title>95% limits</title></polygon></svg>
    @endfor
    @for(var bar : plot.bars)
    <rect class="series-${bar.series()}" x="${bar.x()}" y="${bar.y()}" width="${bar.width()}" height="${bar.height()}"><title>${bar.title()}</title></rect>
    @endfor
    @for(var line : plot.segments)
    <line class="series-${line.series()}" x1="${line.x1()}" y1="${line.y1()}" x2="${line.x2()}" y2="${line.y2()}" style="${plot.tangled() ? "stroke-width:.8" : null}"></line>
    @endfor
    @for(var dot : plot.dots)
    <circle class="series-${dot.series()}" cx="${dot.x()}" cy="${dot.y()}" r="${dot.radius()}"><title>${dot.title()}</title></circle>
    @endfor
    <line class="axis" x1="0" x2="100%" y1="100%" y2="100%"></line>
    <text class="label" x="-54" y="-14">${plot.chart.y().label()}</text>
    <text class="label" x="50%" y="100%" dy="38" text-anchor="middle">${plot.chart.x().label()}</text>
  </svg>
  </div>
  @if(plot.chart.series().size() > 1 || !plot.gaps.isEmpty())
  <p class="legend">
    @for(int i = 0; i < plot.chart.series().size(); i++)
    <span><i class="series-${i}"></i>${plot.chart.series().get(i).name()}</span>
    @endfor
    @if(!plot.gaps.isEmpty())
    <span><i class="gap"></i>No count</span>
    @endif
  </p>
  @endif
</figure>
