@param String text
@param String label
!{QrPicture code = QrPicture.of(text);}
<svg class="qr" viewBox="0 0 ${code.size()} ${code.size()}" role="img" aria-label="${label}" shape-rendering="crispEdges">
  <rect width="100%" height="100%" fill="#fff"></rect>
  <path d="${code.path()}" fill="#000"></path>
</svg>
