@param Plot plot
<%-- Colours are attributes, so that a saved chart needs no style sheet. On a page, base.css overrules them by class. --%>
<g class="gap" fill="#dbe1e5">
@for(var gap : plot.gaps)
<rect x="${gap.x()}" y="${gap.y()}" width="${gap.width()}" height="${gap.height()}">@if(plot.onPage)<title>${gap.title()}</title>@endif</rect>
@endfor
</g>
<g class="grid" stroke="#c3cdd4" stroke-width=".5">
@for(var tick : plot.yTicks)
<line x1="0" x2="${plot.right()}" y1="${tick.at()}" y2="${tick.at()}"></line>
@endfor
</g>
@for(var layer : plot.layers)
@if(!layer.bands().isEmpty() || !layer.bars().isEmpty())
<g class="series series-${layer.look().hue()}" fill="${layer.look().colour()}" stroke-width="0">
@if(plot.onPage)$unsafe{"<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\">"}@endif
@for(String band : layer.bands())
<polygon points="${band}" opacity=".25"></polygon>
@endfor
@if(plot.onPage)$unsafe{"</svg>"}@endif
@for(var bar : layer.bars())
<rect x="${bar.x()}" y="${bar.y()}" width="${bar.width()}" height="${bar.height()}">@if(plot.onPage)<title>${bar.title()}</title>@endif</rect>
@endfor
</g>
@endif
@endfor
@for(var layer : plot.layers)
@if(!layer.lines().isEmpty())
<g class="series series-${layer.look().hue()}" stroke="${layer.look().colour()}" stroke-width="${plot.lineWidth()}" stroke-dasharray="${layer.look().dashes()}" stroke-linejoin="round">
@if(plot.onPage)$unsafe{"<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\">"}@endif
@for(String line : layer.lines())
<polyline points="${line}" fill="none"></polyline>
@endfor
@if(plot.onPage)$unsafe{"</svg>"}@endif
</g>
@endif
@endfor
@for(var layer : plot.layers)
@if(!layer.dots().isEmpty())
<g class="series series-${layer.look().hue()}" fill="${layer.look().colour()}" stroke="${layer.look().colour()}" stroke-width="1.5">
@for(var whisker : layer.whiskers())
<line x1="${whisker.x()}" x2="${whisker.x()}" y1="${whisker.from()}" y2="${whisker.to()}"></line>
@endfor
@for(var dot : layer.dots())
@template.render.dot(dot = dot, look = layer.look())
@endfor
</g>
@endif
@endfor
<g class="axis" stroke="#45525c">
<line x1="0" x2="${plot.right()}" y1="${plot.bottom()}" y2="${plot.bottom()}"></line>
@for(var tick : plot.xTicks)
<line x1="${tick.at()}" x2="${tick.at()}" y1="${plot.bottom()}" y2="${plot.tickEnd()}"></line>
@endfor
</g>
<g class="ticks" fill="#45525c" font-size="12">
@for(var tick : plot.yTicks)
<text x="-6" y="${tick.at()}" dy="4" text-anchor="end">${tick.label()}</text>
@endfor
@for(var tick : plot.xTicks)
@if(!plot.slanted())
<text x="${tick.at()}" y="${plot.bottom()}" dy="19" text-anchor="middle">${tick.label()}</text>
@elseif(plot.onPage)
<svg x="${tick.at()}" y="${plot.bottom()}"><text transform="translate(4 15) rotate(-45)" text-anchor="end">${tick.label()}</text></svg>
@else
<text transform="translate(${tick.at()} ${plot.bottom()}) translate(4 15) rotate(-45)" text-anchor="end">${tick.label()}</text>
@endif
@endfor
</g>
<g class="labels" fill="#101820" font-size="13">
<text x="-54" y="-14">${plot.chart.y().label()}</text>
<text x="${plot.middle()}" y="${plot.bottom()}" dy="${plot.drop()}" text-anchor="middle">${plot.chart.x().label()}</text>
</g>
