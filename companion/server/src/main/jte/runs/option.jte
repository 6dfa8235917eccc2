@import riffle.analyses.Option
@param RunForm form
@param Option<?> option
@if(option.kind() == Option.Kind.TICK)
  <label class="tick"><input type="checkbox" name="${option.name()}" value="yes" checked="${form.value(option).equals(FormValues.YES)}"> ${option.label()}</label>
@else
  <label>${option.label()}
    @if(option.kind() == Option.Kind.CHOICE)
      <select name="${option.name()}">
        @for(var choice : option.choices().entrySet())
          <option value="${choice.getKey()}" selected="${choice.getKey().equals(form.value(option))}">${choice.getValue()}</option>
        @endfor
      </select>
    @elseif(option.kind() == Option.Kind.FILE)
      <input type="file" name="${option.name()}">
    @else
      <input name="${option.name()}" value="${form.value(option)}" inputmode="${option.kind() == Option.Kind.NUMBER ? "decimal" : "text"}" autocapitalize="off">
    @endif
    <small>${option.formHint()}${option.kind() == Option.Kind.FILE ? form.kept(option.name()) : ""}</small>
  </label>
@endif
