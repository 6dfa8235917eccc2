@import riffle.files.table.Given
@import riffle.protocol.record.Text
@param Given.Key key
@param ImportPages.View view
!{var choices = ImportWords.choices(key, view.sheets());}
<label>${key.label}
  @if(choices.isEmpty())
  <input name="${Text.code(key)}" value="${view.value(key)}" autocapitalize="off">
  @else
  <select name="${Text.code(key)}">
    @for(var choice : choices)
    <option value="${choice.value()}" selected="${choice.value().equalsIgnoreCase(view.value(key))}">${choice.label()}</option>
    @endfor
  </select>
  @endif
  <small>${ImportWords.hint(key)}</small>
</label>
