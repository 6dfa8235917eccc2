@import riffle.estimates.result.Chart
@param Legend entry
<%-- In a box of 24 by 14. --%>
!{Look look = entry.look();}
@if(look != null)
<g class="series series-${look.hue()}" fill="${look.colour()}" stroke="${look.colour()}" stroke-width="1.5">
@if(look.mark() == Chart.Mark.BARS)
<rect x="7" y="2" width="10" height="10"></rect>
@elseif(look.mark() == Chart.Mark.LINE)
<line x1="0" x2="24" y1="7" y2="7" stroke-width="2.5" stroke-dasharray="${look.dashes()}"></line>
@else
@template.render.dot(dot = new Plot.Dot("12", "7", look.mark() == Chart.Mark.DOTS ? 3 : 4.5, null), look = look)
@endif
</g>
@elseif(entry.sign() == Legend.Sign.WHISKER)
<line class="axis" x1="12" x2="12" y1="0" y2="14" stroke="#45525c" stroke-width="1.5"></line>
@elseif(entry.sign() == Legend.Sign.BAND)
<rect class="ticks" y="2" width="24" height="10" fill="#45525c" opacity=".3"></rect>
@else
<rect class="gap" x="7" width="10" height="14" fill="#dbe1e5"></rect>
@endif
