@import riffle.estimates.result.Format
@param Tally tally
@param boolean samePad
@param boolean hasPad
@template.trap.recent(tally = tally, hasPad = hasPad)
@if(hasPad && samePad)
@for(int i = 0; i < tally.buttons().size(); i++)
<b id="tally-${i}" hx-swap-oob="true">${Format.COUNT.show(tally.buttons().get(i).count())}</b>
@endfor
@elseif(hasPad)
@template.trap.pad(tally = tally, replacing = true)
@endif
