@import java.util.List
@import riffle.estimates.result.Format
@import riffle.fieldbook.render.ResultHtml
@import riffle.protocol.record.Text
@param List<ReceiverView> receivers
<h1>Receivers</h1>
<p>What stations have heard live. Downloads are under <a href="/import">Import</a>.</p>
<div id="receivers" hx-get="/receivers" hx-select="#receivers" hx-trigger="every 10s" hx-swap="outerHTML" hx-sync="this:drop">
@if(receivers.isEmpty())
<p>No receiver has been connected. Add one to a station's station.toml.</p>
@else
<p><small>Times are UTC. A tag's are by its receiver's own clock.</small></p>
@endif
@for(var view : receivers)
<section data-receiver="${view.receiver().name()}">
  <h2>${view.receiver().name()} at ${view.receiver().station()}</h2>
  <dl class="facts">
    @for(var fact : view.facts().entrySet())
    <dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd>
    @endfor
    @for(var test : view.testTags())
    <dt>Test tag${test.tag().antenna().isEmpty() ? "" : ", antenna " + test.tag().antenna()}</dt>
    <dd><span class="${test.overdue() ? "bad" : null}">${test.overdue() ? "Overdue" : "Working"}</span>
      <small>${test.tag().code()}, heard ${Format.counted(test.tag().count(), "time", "times")}, last on ${ReceiverView.time(test.tag().last())}</small></dd>
    @endfor
  </dl>
  @for(var groups : view.groups())
  $unsafe{ResultHtml.table(groups)}
  @endfor
  @if(!view.tags().isEmpty())
  <h3>Tags</h3>
  <div class="scroll">
  <table>
    <thead><tr><th scope="col">Latest tags</th><th scope="col" class="number">Heard</th><th scope="col">Last</th><th scope="col">First</th><th scope="col">Antenna</th></tr></thead>
    <tbody>
    @for(var tag : view.tags())
    <tr><td>${tag.code()}</td><td class="number">${Format.COUNT.show(tag.count())}${tag.doubted() == 0 ? "" : " (" + Format.COUNT.show(tag.doubted()) + " in doubt)"}</td><td>${ReceiverView.time(tag.last())}</td><td>${ReceiverView.time(tag.first())}</td><td>${tag.antenna()}</td></tr>
    @endfor
    </tbody>
  </table>
  </div>
  @endif
  @if(!view.remarks().isEmpty())
  <ul class="history">
    @for(var remark : view.remarks())
    <li><small>${ReceiverView.time(remark.time())}, ${Text.words(remark.body().type())}${remark.body().note() == null ? "" : ": " + remark.body().note()}</small>
      @if(remark.body().line() != null)
      <code>${remark.body().line().replaceAll("[^ -~]", "·")}</code>
      @endif
    </li>
    @endfor
  </ul>
  @endif
</section>
@endfor
</div>
