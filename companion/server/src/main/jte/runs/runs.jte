@import riffle.analyses.catalogue.Catalogue
@import java.util.List
@param Runs runs
@param boolean editor
@param List<Subject> leading
@param List<Subject> others
@param List<ModelRun> past
@param boolean more
<h1>Models</h1>
@if(editor && !past.isEmpty())
  <p class="links"><a href="#stored">Run on stored records</a> <a href="#file">Run on a file</a> <a href="#past">All runs</a></p>
@endif
<div hx-get="/runs/live" hx-trigger="every 3s" hx-sync="this:drop">
  @template.runs.live(runs = runs, editor = editor)
</div>
@if(editor)
  <h2 id="stored">Run a model on stored records</h2>
  @if(leading.isEmpty())
    <p>No season or study is held yet. <a href="/import">Import some records</a>, or run a model on a file.</p>
  @endif
  @template.runs.subjects(subjects = leading)
  @if(!others.isEmpty())
    <details class="runs">
      <summary>Other seasons and species (${others.size()})</summary>
      @template.runs.subjects(subjects = others)
    </details>
  @endif
  <h2 id="file">Run a model on a file</h2>
  <p>The file is kept with the run, and adds nothing to your records.</p>
  <ul class="rows models">
    @for(var analysis : Catalogue.all())
      <li><a href="/runs/new?model=${analysis.name()}"><b>${analysis.label()}</b><small>${analysis.purpose()}</small></a></li>
    @endfor
  </ul>
@elseif(past.isEmpty())
  <p>Nothing has been run yet. An editor can start a run.</p>
@endif
@if(!past.isEmpty())
  <h2 id="past">All runs</h2>
  <ul class="rows">
    @for(var run : past)
      <li><a href="${run.path()}"><b>${run.order().title()}</b><span class="figure">${RunView.outcome(run)}</span><small>${RunView.caption(run)}</small></a></li>
    @endfor
  </ul>
  @if(more)
    <p class="actions"><a class="button" href="/runs?before=${past.get(past.size() - 1).id()}#past">Earlier runs</a></p>
  @endif
@endif
