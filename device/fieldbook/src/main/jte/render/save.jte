@param ResultFiles.File file
@param String kind
@param String title
<a class="save" download="${file.name()}" aria-label="Save as ${kind}: ${title}" href="data:${file.inline()}">${kind}</a>
