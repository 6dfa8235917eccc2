@import riffle.analyses.Input
@import riffle.companion.table.Excel
@param RunForm form
@param boolean editor
!{var analysis = form.analysis();}
!{var tables = analysis.input().tables();}
!{var subject = form.subject();}
<h1>${subject.stored() ? subject.name() + " · " : ""}${analysis.label()}</h1>
@if(form.others().size() > 1)
  <nav class="chips wrapped" aria-label="Models">
    @for(var other : form.others())
      <a href="${subject.form(other)}" aria-current="${other == analysis ? "page" : null}">${other.label()}</a>
    @endfor
  </nav>
@endif
<p>${analysis.purpose()}</p>
@if(form.unsuited().containsKey(analysis))
  <p class="notice">This model does not suit the season, since ${form.unsuited().get(analysis)}.</p>
@endif
@if(!editor)
  <p class="notice">This login can read results, and cannot start a run. Ask an editor.</p>
@else
  <form class="entry" method="post" action="/runs" enctype="multipart/form-data" autocomplete="off" data-refused="${form.error().isEmpty() ? null : "yes"}">
    @if(!form.error().isEmpty())
      <p class="notice alarm" role="alert">${form.error()}</p>
    @endif
    <input type="hidden" name="model" value="${analysis.name()}">
    @if(!form.files().isEmpty())
      <input type="hidden" name="${Request.FILES_OF}" value="${form.values().get(Request.FILES_OF)}">
    @endif
    @for(var field : subject.fields().entrySet())
      <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
    @endfor
    @if(!subject.stored())
      <input type="hidden" name="${Request.UPLOADED}" value="yes">
      <label>${tables.several() ? "CSV or Excel files" : "CSV or Excel file"}
        <input type="file" name="${Upload.TABLES}" multiple="${tables.several()}" required="${tables != Input.Tables.OPTIONAL && form.files().isEmpty()}">
        <small>${analysis.input().hint()}${form.kept(Upload.TABLES)}</small>
      </label>
      @if(tables.downloads())
        <label>Receivers' downloads, if any
          <input type="file" name="${Upload.DOWNLOADS}" multiple>
          <small>In place of a table of detections.${form.kept(Upload.DOWNLOADS)}</small>
        </label>
      @endif
    @endif
    @for(var option : form.options(true))
      @template.runs.option(form = form, option = option)
    @endfor
    @if(subject.stored())
      <input type="hidden" name="${Request.FOLLOW}" value="no">
      <label class="tick"><input type="checkbox" name="${Request.FOLLOW}" value="yes" checked="${form.followed()}"> Run it again when new records arrive</label>
    @endif
    <details open="${form.moreIsSet()}">
      <summary>More options</summary>
      <p><small>Whatever you leave blank is chosen to suit the data.</small></p>
      @for(var option : form.options(false))
        @template.runs.option(form = form, option = option)
      @endfor
    </details>
    <button class="primary" data-busy="Sending…">Run</button>
  </form>
@endif
@if(!form.unsuited().isEmpty())
  <p><small>Not offered for this season:
    @for(var unsuited : form.unsuited().entrySet())
      ${unsuited.getKey().label()}, since ${unsuited.getValue()}.
    @endfor
  </small></p>
@endif
