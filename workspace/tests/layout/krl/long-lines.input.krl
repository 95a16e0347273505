url = scheme + "://" + host + ":" + port + "/" + path + "?" + query;
names = people.filter(isAdult).map(fullName).sort().join(", ");
total = prices.reduce(function(sum, price) { sum + price * rate }, 0);
link = <<#{host}/sky/event/#{eci}/none/#{domain}/#{kinds.head().lc()}>>;
reply = answer.isnull() => "nobody has answered yet" | answer.uc();
