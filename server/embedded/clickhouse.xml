<clickhouse>
  <merge_tree>
    <!-- Column statistics help to order joins, which no query here needs, and every merge would rebuild them. -->
    <auto_statistics_types></auto_statistics_types>
  </merge_tree>
  <!-- The default, twenty looks at its memory a second, is most of what an idle engine does. -->
  <memory_worker_period_ms>500</memory_worker_period_ms>
</clickhouse>
