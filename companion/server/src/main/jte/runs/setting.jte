@param RunForm form
@param Setting setting
@if(setting.sort() == Setting.Sort.TICK)
  <label class="tick"><input type="checkbox" name="${setting.name()}" value="yes" checked="${form.value(setting).equals(Setting.YES)}"> ${setting.label()}</label>
@else
  <label>${setting.label()}
    @if(setting.sort() == Setting.Sort.CHOICE)
      <select name="${setting.name()}">
        @for(var choice : setting.choices().entrySet())
          <option value="${choice.getKey()}" selected="${choice.getKey().equals(form.value(setting))}">${choice.getValue()}</option>
        @endfor
      </select>
    @elseif(setting.sort() == Setting.Sort.FILE)
      <input type="file" name="${setting.name()}">
    @else
      <input name="${setting.name()}" value="${form.value(setting)}" inputmode="${setting.sort() == Setting.Sort.NUMBER ? "decimal" : "text"}" autocapitalize="off">
    @endif
    <small>${setting.hint()}${setting.sort() == Setting.Sort.FILE ? form.kept(setting.name()) : ""}</small>
  </label>
@endif
