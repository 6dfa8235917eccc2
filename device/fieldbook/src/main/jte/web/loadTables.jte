@param String path
@param String hint
<h2>Load tables</h2>
<form class="entry" method="post" action="${path}/load" enctype="multipart/form-data">
  <label>CSV or Excel files
    <input type="file" name="files" multiple required>
    <small>${hint}</small>
  </label>
  <button>Load</button>
</form>
