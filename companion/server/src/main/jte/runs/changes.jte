@import java.util.List
@import riffle.estimates.result.Format
@import riffle.fieldbook.web.Entries
@param RunView view
@param Changes changes
<h2 id="changes">What changed since <a href="${changes.earlier().path()}">run ${changes.earlier().id()}</a></h2>
@if(changes.same())
  <p>Every figure is the same.</p>
@elseif(changes.figures().isEmpty())
  <p>The main figures read the same. Only the tables or the last decimals differ.</p>
@endif
@for(var group : List.of(changes.figures(), changes.inputs()))
  @if(!group.isEmpty())
    <table class="changes">
      <thead><tr><th scope="col">${group == changes.figures() ? "Figure" : "Input"}</th><th scope="col">Before</th><th scope="col">Now</th></tr></thead>
      <tbody>
        @for(var change : group)
          <tr>
            <th scope="row">${change.what()}</th>
            @for(var value : List.of(change.before(), change.after()))
              !{var lines = value.split("\n", 2);}
              <td>${lines[0]}<small>${lines.length > 1 ? lines[1] : ""}</small></td>
            @endfor
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
@endfor
@if(changes.inputs().isEmpty())
  <p>The settings${view.run().order().files().isEmpty() ? "" : ", the files"} and the version are the same.</p>
@endif
@if(view.run().order().subject().stored())
  <p>${changes.tallies().isEmpty() ? "No record that bears on it came in between." : "These records came in between:"}</p>
  <ul>
    @for(var tally : changes.tallies())
      <li>${tally}</li>
    @endfor
  </ul>
@endif
@if(!changes.entries().isEmpty())
  <details class="runs" open="${changes.entriesInAll() <= 5}">
    <summary>${changes.entries().size() < changes.entriesInAll() ? changes.entries().size() + " of the " + Format.COUNT.show(changes.entriesInAll()) + ", corrections first" : "Each record"}</summary>
    <ol class="history">
      @for(var entry : changes.entries())
        <li>
          <b>${entry.action()}</b>
          @if(entry.editable())
            <a href="/entries/${entry.record().subject().toString()}">${entry.what()}</a>
          @else
            ${entry.what()}
          @endif
          ${entry.was().isEmpty() ? "" : "(was " + entry.was() + ")"}
          <small>${Entries.moment(entry.record().time())}, ${Changes.who(entry.record())}${entry.record().why() == null ? "" : ": " + entry.record().why()}</small>
        </li>
      @endfor
    </ol>
  </details>
@endif
!{var earlier = view.earlier();}
@if(earlier.size() > 1)
  <form class="entry" action="${view.run().path()}#changes">
    <label>Compare with another run
      <select name="since">
        @for(var other : earlier)
          <option value="${other.id()}" selected="${other.id() == changes.earlier().id()}">${RunView.caption(other)}</option>
        @endfor
      </select>
    </label>
    <button>Compare</button>
  </form>
@endif
