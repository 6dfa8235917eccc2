@param Plot.Dot dot
@param Look look
!{double r = dot.radius() - 0.75;}
@if(look.square())
<rect x="${dot.x()}" y="${dot.y()}" width="${2 * r - 0.5}" height="${2 * r - 0.5}" transform="translate(${0.25 - r} ${0.25 - r})" fill="${look.hollow() ? "none" : null}">@if(dot.title() != null)<title>${dot.title()}</title>@endif</rect>
@else
<circle cx="${dot.x()}" cy="${dot.y()}" r="${r}" fill="${look.hollow() ? "none" : null}">@if(dot.title() != null)<title>${dot.title()}</title>@endif</circle>
@endif
