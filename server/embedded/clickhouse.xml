<clickhouse>
  <merge_tree>
    <!-- Column statistics help to order joins, which no query here needs, and every merge would rebuild them. -->
    <auto_statistics_types></auto_statistics_types>
  </merge_tree>
</clickhouse>
