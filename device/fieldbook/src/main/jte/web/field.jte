@import riffle.fieldbook.form.Field
@param Field field
@if(field.input() == Field.Input.YES_NO)
<input type="hidden" name="${field.name()}" value="no">
<label class="tick"><input type="checkbox" name="${field.name()}" value="yes" checked="${field.ticked()}"> ${field.label()}</label>
@elseif(field.input() == Field.Input.TALLY)
  <div class="stepper">
    <label for="${field.name()}-count">${field.label()}</label>
    <button type="button" data-step="-1" aria-label="One fewer: ${field.label()}">−</button>
    <input id="${field.name()}-count" name="${field.name()}" value="${field.value()}" inputmode="numeric">
    <button type="button" data-step="1" aria-label="One more: ${field.label()}">+</button>
  </div>
@elseif(field.input() == Field.Input.BUTTONS)
  <fieldset class="buttons">
    <legend>${field.label()}</legend>
    @for(var choice : field.choices())
      <label><input type="radio" name="${field.name()}" value="${choice.value()}" checked="${choice.value().equals(field.value())}"><span>${choice.label()}</span></label>
    @endfor
    @if(!field.hint().isEmpty())
      <small>${field.hint()}</small>
    @endif
  </fieldset>
@elseif(field.input() == Field.Input.SEVERAL)
<fieldset>
  <legend>${field.label()}</legend>
  @for(var choice : field.choices())
  <label class="tick"><input type="checkbox" name="${field.name()}" value="${choice.value()}" checked="${field.values().contains(choice.value())}"> ${choice.label()}</label>
  @endfor
  <label class="wide">Others, with commas <input name="${field.name()}" value="${field.others()}"></label>
</fieldset>
@else
<label>${field.label()}
  @if(field.input() == Field.Input.CHOICE)
  <select name="${field.name()}">
    @for(var choice : field.choices())
    <option value="${choice.value()}" selected="${choice.value().equals(field.value())}">${choice.label()}</option>
    @endfor
  </select>
  @elseif(field.input() == Field.Input.TIME)
  <input type="datetime-local" name="${field.name()}" value="${field.value()}">
  @elseif(field.input() == Field.Input.DATE)
  <input type="date" name="${field.name()}" value="${field.value()}">
  @elseif(field.input() == Field.Input.TEXT)
  <input name="${field.name()}" value="${field.value()}" list="${field.choices().isEmpty() ? null : field.name() + "-list"}">
  @if(!field.choices().isEmpty())
  <datalist id="${field.name()}-list">
    @for(var choice : field.choices())
    <option value="${choice.value()}"></option>
    @endfor
  </datalist>
  @endif
  @else
  <input name="${field.name()}" value="${field.value()}" inputmode="${field.keypad()}">
  @endif
  @if(!field.hint().isEmpty())
  <small>${field.hint()}</small>
  @endif
</label>
@endif
