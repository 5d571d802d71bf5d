<h1>Agent Arena</h1>
