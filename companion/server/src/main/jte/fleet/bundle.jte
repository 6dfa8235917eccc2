@import riffle.protocol.sync.Bundle
@param Bundle.Loaded loaded
@param String receipt
@param String waiting
<h1>Bundle from ${loaded.station()}</h1>
<p class="notice" role="status">${loaded.summary()}</p>
@if(loaded.setAside() == null)
  <p>Take the receipt back, and load it on the station's page. It tells the station what has arrived, and brings it the study's new marks and corrections.</p>
@else
  <p>There is no receipt unless it is accepted. The station keeps every record.</p>
@endif
<p class="actions">
  @if(loaded.setAside() == null)
    <a class="button primary" href="data:application/octet-stream;base64,${receipt}" download="${Enrolments.receiptName(loaded)}">Download receipt</a>
  @endif
  @if(!waiting.isEmpty())
    <a class="button" href="${HeldPages.PATH}">Review ${waiting}</a>
  @endif
  <a class="button" href="/stations">Back</a>
</p>
