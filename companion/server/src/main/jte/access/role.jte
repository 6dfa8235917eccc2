<label>Role <select name="role">
  <option value="viewer">Viewer: reads and exports</option>
  <option value="editor">Editor: also enters, corrects and imports</option>
  <option value="admin">Admin: also manages logins and stations</option>
</select></label>
