@param RunView view
<label>${view.progress()}
  @if(view.percent().isPresent())
    <progress max="100" value="${view.percent().get()}"></progress>
  @else
    <progress></progress>
  @endif
</label>
